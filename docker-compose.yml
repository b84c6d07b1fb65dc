# Forerun with PostgreSQL. The service requires tokens; the last line makes the first one.
#
#   echo "POSTGRES_PASSWORD=$(openssl rand -hex 24)" > .env
#   docker compose up --detach --wait
#   docker compose exec forerun forerun token create
#
# Or three nodes on Kafka behind nginx, with the same data (docs/cluster.md). Run one or the other.
#
#   docker compose --profile cluster up --detach --wait balancer
#   docker compose exec node forerun token create

services:
  forerun:
    build: .
    ports:
      # Put a proxy with TLS in front before you publish it more widely.
      - "127.0.0.1:${FORERUN_PORT:-8080}:8080"
    environment: &database
      SPRING_DATASOURCE_URL: jdbc:postgresql://postgres:5432/forerun
      SPRING_DATASOURCE_USERNAME: forerun
      SPRING_DATASOURCE_PASSWORD: ${POSTGRES_PASSWORD:?put one in .env as docker-compose.yml shows}
    volumes:
      - home:/var/lib/forerun
    depends_on:
      postgres:
        condition: service_healthy
    restart: unless-stopped
    # Time for the last checkpoint.
    stop_grace_period: 2m

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: forerun
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?put one in .env as docker-compose.yml shows}
      POSTGRES_INITDB_ARGS: --data-checksums
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the server that sets up a new database answers on the socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=forerun]
      interval: 2s
      retries: 60
    restart: unless-stopped

  node:
    profiles: [cluster]
    build: .
    deploy:
      replicas: 3
    environment:
      <<: *database
      FORERUN_KAFKA_BOOTSTRAP_SERVERS: kafka:9092
      FORERUN_JAVA_OPTS: -XX:MaxRAMPercentage=20
    depends_on:
      postgres:
        condition: service_healthy
      kafka:
        condition: service_healthy
    restart: unless-stopped
    stop_grace_period: 2m

  # One broker, to try it out. Use three where it matters.
  kafka:
    profiles: [cluster]
    image: apache/kafka:4.4.0
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    volumes:
      - journal:/var/lib/kafka/data
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "kafka:9092", --list]
      interval: 10s
      retries: 12
    restart: unless-stopped

  balancer:
    profiles: [cluster]
    image: nginx:stable
    ports:
      - "127.0.0.1:${FORERUN_PORT:-8080}:8080"
    configs:
      - source: balancer
        target: /etc/nginx/conf.d/default.conf
    depends_on:
      node:
        condition: service_healthy
    restart: unless-stopped

configs:
  balancer:
    content: |
      resolver 127.0.0.11 valid=2s;
      upstream nodes {
        zone nodes 64k;
        server node:8080 resolve;
        keepalive 32;
        keepalive_timeout 15s;
      }
      server {
        listen 8080;
        client_max_body_size 0;
        large_client_header_buffers 4 32k;
        location / {
          proxy_pass http://nodes;
          proxy_http_version 1.1;
          proxy_set_header Connection "";
          proxy_connect_timeout 2s;
        }
      }

volumes:
  journal:
  database:
  home:
