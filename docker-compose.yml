# There are no default secrets: docs/how-to/deployment.md shows the .env file that this needs.
x-tiermatch: &tiermatch
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 20s
  environment:
    DATABASE_URL: postgresql://tiermatch:${POSTGRES_PASSWORD:?Set it in .env}@postgres:5432/tiermatch
    REDIS_URL: redis://:${REDIS_PASSWORD:?Set it in .env}@redis:6379
    NEXTAUTH_SECRET: ${NEXTAUTH_SECRET:?Set it in .env}
    NEXTAUTH_URL: ${NEXTAUTH_URL:-http://localhost:3000}
  # Passes on optional settings, such as SMTP_URL.
  env_file: .env
  volumes:
    - data:/data
  depends_on:
    postgres:
      condition: service_healthy
    redis:
      condition: service_healthy

services:
  web:
    <<: *tiermatch
    command: web
    ports:
      - 127.0.0.1:3000:3000
    healthcheck:
      test:
        - CMD
        - node
        - -e
        - 'fetch("http://127.0.0.1:3000/api/health").then((r) => process.exit(r.ok ? 0 : 1))'
      interval: 10s
      start_period: 60s

  worker:
    <<: *tiermatch
    command: worker
    healthcheck:
      test: [CMD, tiermatch, health]
      interval: 30s
      start_period: 60s

  postgres:
    image: postgres:18
    restart: unless-stopped
    # Statements and error details would put rankings in the log.
    command: postgres -c log_min_error_statement=panic -c log_error_verbosity=terse
    shm_size: 256mb
    environment:
      POSTGRES_USER: tiermatch
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=tiermatch]
      interval: 5s
      start_period: 60s

  redis:
    image: redis:7
    restart: unless-stopped
    command: redis-server --appendonly yes --maxmemory-policy noeviction --requirepass ${REDIS_PASSWORD:?Set it in .env}
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?Set it in .env}
    volumes:
      - redis:/data
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 5s

volumes:
  data:
  postgres:
  redis:
