#!/usr/bin/env bash
# Runs the tests on another Debian release, in a chroot: scripts/platforms/on_debian.sh trixie [pytest arguments]
# bookworm has QGIS 3.22, trixie 3.40 and sid the newest. The chroot, about 3 GB, is kept for the next run.
set -euo pipefail
((EUID == 0)) || exec sudo -E "$0" "$@"
release=$1
shift
checkout=$(realpath "$(dirname "$0")/../..")
root=${CHROOTS:-/var/tmp/seismic-intensity}/$release

if [ ! -e "$root/bootstrapped" ]; then
  apt-get update -qq
  command -v debootstrap >/dev/null || DEBIAN_FRONTEND=noninteractive apt-get install -y -qq debootstrap
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sort -u | head -n 1)
  [ -n "${MIRROR:=$mirror}" ] || { echo "This is not Debian: set MIRROR to a Debian mirror." >&2; exit 1; }
  rm -rf --one-file-system "$root"
  mkdir -p "$root"
  debootstrap --variant=minbase --include=ca-certificates "$release" "$root" "$MIRROR" >"$root.log" 2>&1 ||
    { tail "$root.log" >&2; exit 1; }
  touch "$root/bootstrapped"
fi

# The chroot reaches the network and the mirror with the host's own settings.
for file in /etc/resolv.conf /etc/hosts /etc/pip.conf /etc/ssl/certs/ca-certificates.crt; do
  [ ! -e "$file" ] || cp -L --remove-destination "$file" "$root$file"
done
[ ! -d /usr/local/share/ca-certificates ] || cp -rL /usr/local/share/ca-certificates "$root/usr/local/share"
apt-config dump Acquire::http Acquire::https Acquire::Check-Valid-Until Acquire::Check-Date >"$root/etc/apt/apt.conf.d/99host"

# A copy, so that the two Pythons share no caches. The mounts end with their namespace.
rm -rf "$root/project/checkout"
mkdir -p "$root/project/checkout" "$root/project/shared"
git -c safe.directory="$checkout" -C "$checkout" ls-files -z --cached --others --exclude-standard |
  tar -C "$checkout" --null --ignore-failed-read -T - -c | tar -C "$root/project/checkout" -x --no-same-owner
unshare --mount bash -euc '
  root=$1 shared=$2
  shift 2
  mount -t proc proc "$root/proc"
  mount --rbind /dev "$root/dev"
  [ ! -d "$shared" ] || mount --bind -o ro "$shared" "$root/project/shared"
  chroot "$root" env -u PYTHONPATH -u TMPDIR PATH=/usr/sbin:/usr/bin HOME=/root LANG=C.UTF-8 VENV=/project/venv WITHOUT_BROWSER=1 \
    bash -euc "cd /project/checkout; bash scripts/setup.sh; /project/venv/bin/python -m pytest -q -n auto --dist worksteal \"\$@\"" tests "$@"
' namespace "$root" "$checkout/../shared" "$@"
