# docs/deployment.md has the first-time steps: fill in .env, then make the keys.
name: powergavel

x-environment: &environment
  DATABASE_URL: postgresql://powergavel:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/powergavel
  REDIS_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis:6379
  POWERGAVEL_LOG_LEVEL: ${POWERGAVEL_LOG_LEVEL:-}
  SMTP_URL: ${SMTP_URL:-}
  POWERGAVEL_MAIL_FROM: ${POWERGAVEL_MAIL_FROM:-}
  POWERGAVEL_PUBLIC_URL: ${POWERGAVEL_PUBLIC_URL:-}

x-powergavel: &powergavel
  build: .
  init: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  environment: *environment
  volumes: ['keys:/data:ro']
  depends_on:
    postgres: { condition: service_healthy }

x-server: &server
  <<: *powergavel
  restart: unless-stopped
  depends_on:
    migrate: { condition: service_completed_successfully }
    redis: { condition: service_healthy }

x-healthcheck: &healthcheck
  interval: 5s
  timeout: 5s
  retries: 5
  start_period: 60s

services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    command: [postgres, -c, max_connections=300]
    shm_size: 256mb
    environment:
      POSTGRES_USER: powergavel
      POSTGRES_DB: powergavel
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: ['database:/var/lib/postgresql']
    healthcheck:
      <<: *healthcheck
      # Over TCP: while the image sets a new database up, a passing server answers on the socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=powergavel]

  redis:
    image: redis:7
    restart: unless-stopped
    # BullMQ must not have keys evicted. Nothing is saved: workers rebuild the queue from PostgreSQL.
    command:
      - redis-server
      - --maxmemory-policy
      - noeviction
      - --save
      - ''
      - --requirepass
      - ${REDIS_PASSWORD:?set it in .env}
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    healthcheck:
      <<: *healthcheck
      test: [CMD, redis-cli, -e, ping]

  migrate:
    <<: *powergavel
    command: [migrate]

  api:
    <<: *server
    command: [api]
    environment:
      <<: *environment
      POWERGAVEL_PORT: '3000'
      POWERGAVEL_OPERATOR_KEY: ${POWERGAVEL_OPERATOR_KEY:?set it in .env}
      POWERGAVEL_TRUST_PROXY: ${POWERGAVEL_TRUST_PROXY:-}
    ports: ['${POWERGAVEL_PUBLISH:-127.0.0.1:3000}:3000']
    healthcheck:
      <<: *healthcheck
      test:
        - CMD
        - node
        - -e
        - "fetch('http://127.0.0.1:' + process.env.POWERGAVEL_PORT + '/readyz').then(({ ok }) => process.exit(ok ? 0 : 1))"

  worker:
    <<: *server
    command: [worker]
    deploy: { replicas: 2 }
    environment:
      <<: *environment
      POWERGAVEL_WORKER_PORT: '9090'
      POWERGAVEL_THREADS: ${POWERGAVEL_THREADS:-}
    healthcheck:
      <<: *healthcheck
      test:
        - CMD
        - node
        - -e
        - "fetch('http://127.0.0.1:' + process.env.POWERGAVEL_WORKER_PORT + '/healthz').then(({ ok }) => process.exit(ok ? 0 : 1))"

  # For `docker compose run --rm admin …`: keys, backup and restore. Only it may write the keys.
  admin:
    <<: *powergavel
    profiles: [admin]
    command: [--help]
    volumes: ['keys:/data']
    # A backup passes through standard output, and must not be kept as a log.
    logging: { driver: none }

volumes:
  database:
  keys:
