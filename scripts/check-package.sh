#!/usr/bin/env bash
# Installs Tiermatch in an empty folder outside the checkout and uses it as a newcomer would.
# It checks a fresh tarball, or the package named as the argument, such as git+file:///path/to/clone.
set -euo pipefail
checkout="$(cd "$(dirname "$0")/.." && pwd)"
folder="$(mktemp -d)"
server=
trap '[[ -z $server ]] || { kill "$server"; wait "$server"; }; rm -rf "$folder"' EXIT
unset DATABASE_URL REDIS_URL SMTP_URL NEXTAUTH_URL NEXTAUTH_SECRET TIERMATCH_DATA_DIR HOST

package="${1:-$folder/$(cd "$checkout" && npm pack --silent --pack-destination "$folder" | tail -n 1)}"
cd "$folder"
echo '{ "private": true, "type": "module" }' >package.json
npm install --prefer-offline --no-audit --no-fund --loglevel error "$package"
tiermatch=node_modules/.bin/tiermatch

echo '{ "applicants": [{ "id": "ana", "ranking": [["north"]] }],
  "programs": [{ "id": "north", "capacity": 1, "ranking": [["ana"]] }] }' >market.json
$tiermatch match market.json --format csv | grep '^ana,north'

cat >use.ts <<'END'
import { solve, type Market } from "tiermatch";
// @ts-expect-error This compiles only if the types have been lost.
const wrong: Market = 1;
if (typeof solve !== "function") throw new Error(`${wrong}`);
END
"$checkout/node_modules/.bin/tsc" --strict --module nodenext --target es2023 use.ts
node use.js

port="$(node -e 'const s = net.createServer().listen(0, "127.0.0.1", () => { console.log(`${s.address().port}`); s.close(); })')"
PORT=$port $tiermatch serve --demo >server.log 2>&1 &
server=$!
until grep -q 'is ready at' server.log; do
  kill -0 "$server" 2>/dev/null || { cat server.log; server=; exit 1; }
  sleep 0.2
done
node --input-type=module - "http://localhost:$port" <<'END' || { cat server.log; exit 1; }
async function get(path) {
  const response = await fetch(new URL(path, process.argv[2]));
  if (!response.ok) throw new Error(`${path} answered ${response.status}`);
  return response.text();
}
await get("/api/health");
const page = await get("/sign-in");
if (!page.includes("Administrator")) throw new Error("The demo's sign-in is missing.");
await Promise.all(page.match(/\/_next\/static\/[^"\\]+\.(css|js)/g).map(get));
END
echo "The package installs and runs."
