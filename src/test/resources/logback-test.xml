<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <pattern>%-5level %logger{20} %msg%n</pattern>
    </encoder>
  </appender>
  <!-- It reports the absence of Docker, which is expected, as an error. -->
  <logger name="org.testcontainers" level="off"/>
  <!-- Waiting for a broker to start, its client warns of each attempt. -->
  <logger name="org.apache.kafka" level="error"/>
  <root level="warn">
    <appender-ref ref="console"/>
  </root>
</configuration>
