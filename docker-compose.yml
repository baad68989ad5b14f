# The production set-up on one host. docs/operations/containers.md shows how to write the secrets to .env.
name: pipefit

x-checks: &checks
  interval: 10s
  timeout: 5s
  start_period: 60s

x-pipefit: &pipefit
  build: .
  init: true
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  env_file:
    - path: pipefit.env
      required: false

x-role: &role
  <<: *pipefit
  restart: unless-stopped
  stop_grace_period: 30s
  healthcheck:
    <<: *checks
    test:
      - CMD
      - node
      - -e
      - fetch('http://127.0.0.1:8080/health/ready').then((reply) => process.exit(Number(!reply.ok)))
  depends_on:
    migrate: { condition: service_completed_successfully }
    redis: { condition: service_healthy }

x-servers: &servers
  PIPEFIT_DATABASE_URL: postgres://pipefit:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/pipefit
  PIPEFIT_REDIS_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis:6379
  PIPEFIT_OBJECT_STORE: s3://pipefit
  AWS_ENDPOINT_URL: http://s3:8333
  AWS_ACCESS_KEY_ID: pipefit
  AWS_SECRET_ACCESS_KEY: ${S3_SECRET_KEY:?set it in .env}

services:
  api:
    <<: *role
    command: [api]
    environment:
      <<: *servers
      PIPEFIT_ADMIN_KEY: ${PIPEFIT_ADMIN_KEY:?set it in .env}
    ports:
      - ${PIPEFIT_PUBLISH:-127.0.0.1:8080}:8080

  worker:
    <<: *role
    command: [worker, --health]
    environment: *servers
    deploy:
      replicas: ${PIPEFIT_WORKERS:-2}

  migrate:
    <<: *pipefit
    command: [migrate, --create-bucket]
    environment: *servers
    healthcheck:
      disable: true
    depends_on:
      postgres: { condition: service_healthy }
      s3: { condition: service_healthy }

  postgres:
    image: postgres:18
    restart: unless-stopped
    command: [postgres, -c, max_connections=200]
    shm_size: 256m
    stop_grace_period: 60s
    environment:
      POSTGRES_USER: pipefit
      POSTGRES_DB: pipefit
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      # From 18 on, the image keeps its cluster in a folder for each major below this one.
      - postgres:/var/lib/postgresql
    healthcheck:
      <<: *checks
      # Over TCP, as the server that sets up a new volume listens only on a socket.
      test: [CMD, pg_isready, -d, "postgres://pipefit@127.0.0.1:5432/pipefit"]

  redis:
    image: redis:8
    restart: unless-stopped
    command:
      - redis-server
      - --appendonly
      - "yes"
      - --maxmemory-policy
      - noeviction
      - --requirepass
      - ${REDIS_PASSWORD:?set it in .env}
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    volumes:
      - redis:/data
    healthcheck:
      <<: *checks
      test: [CMD, redis-cli, -e, -u, "redis://127.0.0.1:6379", ping]

  s3:
    image: chrislusf/seaweedfs:4.18
    restart: unless-stopped
    stop_grace_period: 60s
    command:
      - server
      - -dir=/data
      - -master.telemetry=false
      # Volumes of 1 GB, as many as the disk holds, which take room only as they fill.
      - -master.volumeSizeLimitMB=1024
      - -master.volumePreallocate=false
      - -volume.max=0
      - -volume.preStopSeconds=1
      # Only the S3 gateway asks for a key, so the other parts stay inside the container.
      - -ip=127.0.0.1
      - -ip.bind=127.0.0.1
      - -s3
      - -s3.ip.bind=0.0.0.0
      - -s3.port.iceberg=0
    environment:
      AWS_ACCESS_KEY_ID: pipefit
      AWS_SECRET_ACCESS_KEY: ${S3_SECRET_KEY:?set it in .env}
    volumes:
      - s3:/data
    healthcheck:
      <<: *checks
      test: [CMD, wget, -q, -O, "-", "http://127.0.0.1:8333/healthz"]

volumes:
  postgres:
  redis:
  s3:
