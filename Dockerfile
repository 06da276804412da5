# Untested with Docker; see docs/deployment.md. Its steps are those of `npm run test:package`.
FROM node:22-bookworm-slim AS pack
WORKDIR /source
COPY . .
RUN mkdir /packed && npm pack --pack-destination /packed

FROM node:22-bookworm-slim
WORKDIR /app
RUN --mount=from=pack,source=/packed,target=/packed \
    npm install --no-audit --no-fund /packed/backlot-*.tgz \
    && npm cache clean --force \
    && install -d -o node -g node -m 700 /data

ENV PATH=/app/node_modules/.bin:$PATH HOST=0.0.0.0 PORT=3000 BACKLOT_DATA_DIR=/data
# Lets renders use up to 14 cores.
ENV UV_THREADPOOL_SIZE=16
USER node
VOLUME /data
EXPOSE 3000
HEALTHCHECK --start-period=30s CMD node -e "fetch('http://127.0.0.1:' + process.env.PORT + '/api/health').then((reply) => process.exit(reply.ok ? 0 : 1))"
# A stop may take 28 seconds, and an image cannot ask for them: run it with `--stop-timeout 30`.
CMD ["backlot", "serve"]
