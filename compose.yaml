# Copy deploy/duecourse.env.example to .env and fill it in. docs/operations.md has the rest.
name: duecourse

x-duecourse: &duecourse
  build: .
  env_file: .env
  environment:
    DATABASE_URL: postgres://duecourse:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}@postgres/duecourse
    REDIS_URL: redis://redis:6379/0
  volumes:
    - data:/var/lib/duecourse
  # Each waits for the database itself, and starts without Redis.
  depends_on: [postgres, redis]
  init: true
  restart: unless-stopped
  stop_grace_period: 60s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  logging:
    driver: local

services:
  web:
    <<: *duecourse
    command: [duecourse, web, --host, 0.0.0.0]
    # Only the proxy on this machine may connect, as its headers are believed.
    ports: ["127.0.0.1:8000:8000"]
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/readyz')"]
      interval: 30s
      timeout: 15s
      start_period: 120s

  worker:
    <<: *duecourse
    command: [duecourse, worker]

  beat:
    <<: *duecourse
    command: [duecourse, beat]

  postgres:
    image: postgres:15
    # Otherwise its own log would quote the rows and statements that fail.
    command: [postgres, -c, log_error_verbosity=terse, -c, log_min_error_statement=panic]
    environment:
      POSTGRES_USER: duecourse
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
      POSTGRES_INITDB_ARGS: --data-checksums
    volumes:
      - database:/var/lib/postgresql/data
    restart: unless-stopped

  redis:
    image: redis:7
    # It holds only the jobs' ticks, so nothing needs saving.
    command: [redis-server, --save, "", --appendonly, "no"]
    restart: unless-stopped

volumes:
  data:
  database:
