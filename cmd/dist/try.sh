#!/usr/bin/env bash
# Shows that the Linux archive, and go install from this repository's git URL, each work outside the checkout.
# It takes the archive from the folder that it is given, by default dist, and installs the last commit.
set -euo pipefail
checkout=$(git -C "$(dirname "$0")" rev-parse --show-toplevel)
dist=$(realpath "${1:-$checkout/dist}")
module=$(cd "$checkout" && go list -m)
commit=$(git -C "$checkout" rev-parse --short=12 HEAD)
scratch=$(mktemp -d)
server=
trap '[ -z "$server" ] || kill "$server"; rm -rf "$scratch"' EXIT

fail() { echo "$*" >&2; exit 1; }
first_id() { grep -o '"id":"[a-z0-9]*"' | sed -n '1s/.*:"\(.*\)"/\1/p'; }
await() {
	for _ in $(seq 300); do "$@" && return; sleep 0.1; done
	fail "gave up waiting for: $*"
}
is_done() { curl -fsS "$1" | grep '"status":"done"' >/dev/null; }

try() {
	local flexshop=$1 version url instance run
	cd "$(mktemp -d -p "$scratch")"
	version=$("$flexshop" --version)
	grep -qF -e "$commit" -e "$(git -C "$checkout" describe --tags --always)" <<<"$version" || fail "$version is not commit $commit"
	"$flexshop" generate --jobs 8 --machines 5 -o shop.fjs
	"$flexshop" solve shop.fjs --time 1s -o plan.json >/dev/null
	"$flexshop" check shop.fjs plan.json >/dev/null

	"$flexshop" serve --addr 127.0.0.1:0 --data data >log 2>&1 &
	server=$!
	await grep -qs 'running at' log
	url=$(sed -n 's/.*running at //p' log)
	instance=$(curl -fsS --data-binary @shop.fjs "$url/api/v1/instances?name=shop.fjs" | first_id)
	run=$(curl -fsS -d '{"time_limit_seconds": 1}' "$url/api/v1/instances/$instance/runs" | first_id)
	await is_done "$url/api/v1/runs/$run"
	curl -fsS "$url/runs/$run" | grep '<svg' >/dev/null
	curl -fsS -o /dev/null "$url/static/htmx/htmx.min.js" -o /dev/null "$url/api/v1/runs/$run/schedule.pdf"
	kill "$server"
	wait "$server"
	server=
	echo "$2: $version solves, checks and serves"
}

(cd "$dist" && sha256sum --quiet --check SHA256SUMS)
tar -xzf "$dist"/flexshop_*_linux_"$(go env GOARCH)".tar.gz -C "$scratch" --strip-components=1
grep -q 'SIL OPEN FONT LICENSE' "$scratch/THIRD_PARTY_LICENCES.txt" || fail "the licences are incomplete"
if ldd "$scratch/flexshop" >/dev/null 2>&1; then fail "the binary is not static"; fi
try "$scratch/flexshop" "The archive"

# Git fetches the module's address from the checkout. Everything else comes as usual.
cd "$scratch"
GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0="url.file://$checkout.insteadOf" GIT_CONFIG_VALUE_0="https://$module" \
	GOPRIVATE="$module" GOBIN="$scratch/bin" CGO_ENABLED=0 go install -trimpath "$module/cmd/flexshop@$commit"
try "$scratch/bin/flexshop" "go install"
