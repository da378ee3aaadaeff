# Two gateways and two exchange shards on PostgreSQL and Redis. docs/running.md has the steps.
name: lenh

x-settings: &settings
  DATABASE_URL: postgres://lenh:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/lenh
  REDIS_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis:6379
  LENH_SHARDS: '2'

x-image: &image
  build: .
  init: true
  read_only: true
  cap_drop: [ALL]

x-service: &service
  <<: *image
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    migrate: { condition: service_completed_successfully }
  healthcheck:
    test:
      - CMD
      - node
      - --eval
      - "fetch('http://127.0.0.1:3000/readyz').then((answer) => process.exit(answer.ok ? 0 : 1))"
    interval: 5s
    timeout: 5s
    retries: 3
    start_period: 30s
  environment: *settings

x-gateway: &gateway
  <<: *service
  command: [gateway, --port, '3000']
  # A large file of accounts waits here while it is read.
  volumes: [/tmp]
  environment:
    <<: *settings
    # Only DNSE keys need it.
    LENH_SECRET_KEY: ${LENH_SECRET_KEY:-}

services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    command:
      - postgres
      - --max_connections=200
      - --shared_buffers=512MB
      - --max_wal_size=2GB
      - --jit=off
    shm_size: 256mb
    environment:
      POSTGRES_USER: lenh
      POSTGRES_DB: lenh
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: [postgres:/var/lib/postgresql]
    healthcheck:
      # Over TCP, which the image opens only once its first set-up is done.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=lenh]
      interval: 2s
      retries: 30

  # It saves nothing: whatever it loses is sent again from PostgreSQL.
  redis:
    image: redis:8
    restart: unless-stopped
    command:
      - redis-server
      - --requirepass
      - ${REDIS_PASSWORD:?set it in .env}
      - --maxmemory-policy
      - noeviction
      - --save
      - ''
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    healthcheck:
      test: [CMD, redis-cli, -e, ping]
      interval: 2s
      retries: 30

  migrate:
    <<: *image
    command: [migrate]
    depends_on:
      postgres: { condition: service_healthy }
      redis: { condition: service_healthy }
    environment:
      <<: *settings
      LENH_OPS_KEY: ${LENH_OPS_KEY:?set it in .env}
      LENH_CLOCK: ${LENH_CLOCK:-wall}
      LENH_CLOCK_SPEED: ${LENH_CLOCK_SPEED:-}

  exchange-0:
    <<: *service
    command: [exchange, --shard, '0', --health-port, '3000']

  exchange-1:
    <<: *service
    command: [exchange, --shard, '1', --health-port, '3000']

  gateway-1:
    <<: *gateway
    ports: ['127.0.0.1:3001:3000']

  gateway-2:
    <<: *gateway
    ports: ['127.0.0.1:3002:3000']

volumes:
  postgres:
