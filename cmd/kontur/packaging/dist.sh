#!/bin/sh
# dist.sh VERSION OS ARCH packs bin/kontur and bin/kontur-static into dist/.
set -eu
here=$(dirname "$0")
version=$1
name=kontur-$version-$2-$3
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
mkdir -p dist

"$here/install.sh" bin/kontur "$stage/$name"
tar -C "$stage" -czf "dist/$name.tar.gz" "$name"
install -m 755 bin/kontur-static "dist/$name-static"

if command -v dpkg-deb >/dev/null; then
	root=$stage/deb
	"$here/install.sh" bin/kontur "$root/usr"
	mv "$root/usr/share/zsh/site-functions" "$root/usr/share/zsh/vendor-completions"
	cp LICENSE "$root/usr/share/doc/kontur/copyright"
	gzip -9n "$root"/usr/share/man/man1/*.1
	architecture=$(dpkg --print-architecture)
	libc=$(getconf GNU_LIBC_VERSION | cut -d' ' -f2)
	size=$(du -sk "$root" | cut -f1)
	mkdir -m 755 "$root/DEBIAN"
	cat >"$root/DEBIAN/control" <<CONTROL
Package: kontur
Version: $version
Architecture: $architecture
Maintainer: The kontur authors
Installed-Size: $size
Section: science
Priority: optional
Depends: libc6 (>= $libc), libgl1, libegl1, libgl1-mesa-dri, libx11-6, libxcursor1, libxi6, libxinerama1, libxrandr2, libxxf86vm1
Suggests: ffmpeg
Description: viewer of CSG models and level surfaces, with exact sections
 kontur shows MCNP and OpenMC geometry, formulas, scans, terrain and meshes
 together with a filled section on any plane, and finds overlaps and gaps.
CONTROL
	dpkg-deb --root-owner-group -Zgzip --build "$root" "dist/kontur_${version}_$architecture.deb" >/dev/null
else
	echo "No dpkg-deb here, so no .deb."
fi
ls -1 dist/*"$version"*
