FROM python:3.11-slim-bookworm AS build
RUN python -m venv /opt/duecourse
WORKDIR /source
COPY requirements.txt .
RUN /opt/duecourse/bin/pip install --no-cache-dir -r requirements.txt
COPY . .
RUN /opt/duecourse/bin/pip install --no-cache-dir -c requirements-dev.txt ".[s3]"

FROM python:3.11-slim-bookworm
# Letters need these fonts to print Chinese, Japanese and Korean.
RUN apt-get update && apt-get install -y --no-install-recommends fonts-noto-cjk && rm -rf /var/lib/apt/lists/*
RUN useradd --uid 10001 --user-group --home-dir /var/lib/duecourse --shell /usr/sbin/nologin duecourse \
    && install -d -o duecourse -g duecourse -m 700 /var/lib/duecourse
COPY --from=build /opt/duecourse /opt/duecourse
ENV PATH=/opt/duecourse/bin:$PATH
ENV DUECOURSE_ENV=production
ENV DUECOURSE_HOME=/var/lib/duecourse
USER 10001:10001
WORKDIR /var/lib/duecourse
VOLUME /var/lib/duecourse
EXPOSE 8000
CMD ["duecourse", "web", "--host", "0.0.0.0"]
