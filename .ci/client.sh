# shellcheck shell=bash
# What .ci/vscode and .ci/web share. They source it from the root of the checkout.
source .ci/packages.sh

# check_client NAME SCRIPT: lints editors/NAME, builds it with an npm script, and runs its tests.
check_client() {
  local name=$1 script=$2 status=0
  # Working in a copy keeps node_modules out of the checkout.
  work=$(mktemp -d)
  trap 'rm -rf "$work"' EXIT
  git ls-files -z --cached --others --exclude-standard | tar --null --ignore-failed-read -T - -cf - | tar -C "$work" -xf -
  cd "$work/editors/$name" || return
  npm ci --loglevel=error
  npm run --silent lint
  npm run --silent "$script"

  find test -name '*.test.ts' -print0 | sort -z | xargs -0 npx tsx --test --test-concurrency=1 \
    --test-reporter=spec --test-reporter-destination=stdout \
    --test-reporter=tap --test-reporter-destination="$work/results" || status=1
  awk -v name="$name" '$1 == "#" { n[$2] = $3 }
    END { printf "%s: %d passed, %d failed\n", name, n["pass"], n["fail"] + n["cancelled"] }' "$work/results"
  return $status
}
