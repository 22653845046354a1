#!/usr/bin/env bash
# Installs Tiermatch in an empty folder outside the checkout and uses it as a newcomer would.
# It checks a fresh tarball, or the package named as the argument, such as git+file:///path/to/clone.
set -euo pipefail
checkout="$(cd "$(dirname "$0")/.." && pwd)"
folder="$(mktemp -d)"
trap 'rm -rf "$folder"' EXIT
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

cd "$checkout"
TIERMATCH_TEST_BIN="$folder/$tiermatch" npx playwright test demo-day --output "$folder/test-results"
echo "The package installs and runs."
