# Runs on an SSH host, read by `sh` from its input, after `build` and `size` have been set. The
# braces make the shell read all of it first, which leaves the input free for what follows.
# Lines that begin with TREFOIL: are for main/hosts/ssh/ssh-connection.ts.
{
  tell() { printf '\nTREFOIL:%s\n' "$*"; }
  fail() { tell "failed $*"; exit 1; }

  case "$(uname -sm)" in
    'Linux x86_64' | 'Linux aarch64') ;;
    *) fail "runs $(uname -sm), and Trefoil’s server needs Linux on x86_64 or aarch64." ;;
  esac

  home=${TREFOIL_HOME:-${XDG_CONFIG_HOME:-$HOME/.config}/trefoil}
  copy=$home/server/copies/$build

  old=
  try_node() {
    [ -x "$1" ] || return 1
    version=$("$1" --version 2>/dev/null </dev/null) || return 1
    case $version in
      v[2-9][0-9].*) node=$1 ;;
      *) old=" It has only $version, at $1."; return 1 ;;
    esac
  }
  # A login shell has the user's PATH and `module`. Profiles print greetings, hence the mark.
  from_login() { bash -lc "$1; printf '\n@%s\n' \"\$(command -v node)\"" 2>/dev/null </dev/null | sed -n 's/^@//p' | tail -n 1; }
  find_node() {
    for each in "$home/node/bin/node" "$(command -v node)" "$(command -v nodejs)" "$HOME"/.local/bin/node \
      "$HOME"/.nvm/versions/node/*/bin/node "$HOME"/.vscode-server/cli/servers/*/server/node; do
      try_node "$each" && return
    done
    try_node "$(from_login :)" || try_node "$(from_login 'module load nodejs || module load node')"
  }
  find_node ||
    fail "lacks Node.js 20 or later.$old Put one on its PATH, or unpack a Linux download from nodejs.org as $home/node."

  if [ ! -d "$copy" ]; then
    for tool in head gzip tar; do
      command -v $tool >/dev/null || fail "lacks the program $tool."
    done
    draft=$copy.$$
    trap 'rm -rf "$draft"' EXIT
    trap 'exit 1' HUP PIPE TERM
    problem=$(umask 077 && mkdir -p "$draft" 2>&1) || fail "cannot hold the server:" $problem
    tell send
    problem=$({ head -c "$size" | tar -xzmf - -C "$draft"; } 2>&1) || fail "could not unpack the server in $home:" $problem
    [ -d "$copy" ] || mv "$draft" "$copy"
    rm -rf "$draft"
  fi

  problem=$("$node" -e 'try { require(process.argv[1]) } catch (error) { console.log(error.message); process.exit(1) }' \
    "$copy/node_modules/node-pty" 2>&1 </dev/null) || fail "cannot load the server’s terminal library, which needs glibc 2.28:" $problem
  exec "$node" "$copy/out/main/host.js"
}
