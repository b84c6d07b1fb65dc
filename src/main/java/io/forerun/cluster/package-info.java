/** Several nodes on Apache Kafka: the journal as a topic, and which node owns which streams. */
@NullMarked
package io.forerun.cluster;

import org.jspecify.annotations.NullMarked;
