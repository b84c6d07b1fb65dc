FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn --batch-mode --quiet -Dquick -Pdist -Dmaven.test.skip=true package \
    && mkdir /opt/forerun \
    && tar -xzf target/forerun-*.tar.gz -C /opt/forerun --strip-components=1 --no-same-owner

FROM eclipse-temurin:17-jre
COPY --from=build /opt/forerun /opt/forerun
RUN useradd --system --uid 10001 --create-home --home-dir /var/lib/forerun forerun \
    && ln -s /opt/forerun/bin/forerun /usr/local/bin/forerun
USER 10001
WORKDIR /var/lib/forerun
# That is not loopback, so the service requires tokens.
ENV FORERUN_BIND=0.0.0.0 \
    FORERUN_DATA_DIR=/var/lib/forerun/data \
    FORERUN_CLASS_CACHE=off \
    FORERUN_JAVA_OPTS=-XX:MaxRAMPercentage=60
VOLUME /var/lib/forerun
EXPOSE 8080
HEALTHCHECK --interval=10s --start-period=120s CMD ["bash", "-c", \
    "exec 3<> /dev/tcp/127.0.0.1/${FORERUN_PORT:-8080} && printf 'GET /actuator/health HTTP/1.0\\r\\n\\r\\n' >&3 && grep -q '\"UP\"' <&3"]
ENTRYPOINT ["forerun"]
CMD ["serve"]
