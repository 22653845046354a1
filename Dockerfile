FROM node:24-bookworm-slim AS build
WORKDIR /source
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY . .
RUN mkdir /app && tar -xzf "$(npm pack --silent | tail -n 1)" -C /app --strip-components=1
WORKDIR /app
# Pruning drops 260 MB of development tools, which npm keeps for being optional peers.
RUN cp /source/package-lock.json . \
  && npm ci --omit=dev --ignore-scripts \
  && npm prune --omit=dev --legacy-peer-deps --ignore-scripts \
  && rm package-lock.json

FROM node:24-bookworm-slim
COPY --from=build /app /app
RUN ln -s /app/bin/tiermatch.js /usr/local/bin/tiermatch && install -d -o node -g node -m 700 /data
ENV HOST=0.0.0.0 TIERMATCH_DATA_DIR=/data
USER node
WORKDIR /data
VOLUME /data
EXPOSE 3000
ENTRYPOINT ["tiermatch"]
CMD ["serve"]
