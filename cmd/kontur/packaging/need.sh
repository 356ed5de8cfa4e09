#!/bin/sh
# need.sh PURPOSE... installs the system packages that are missing for those
# purposes on Debian and Ubuntu. On other systems it says what to install.
set -eu

packages=
for purpose; do
	case $purpose in
	build) packages="$packages gcc libc6-dev pkg-config libgl1-mesa-dev libegl1-mesa-dev libx11-dev libxcursor-dev
		libxrandr-dev libxinerama-dev libxi-dev libxxf86vm-dev" ;;
	run) packages="$packages libgl1 libegl1 libegl-mesa0 libglx-mesa0 libgl1-mesa-dri" ;;
	test) packages="$packages xvfb xauth xdotool librsvg2-bin poppler-utils gdal-bin admesh assimp-utils" ;;
	gallery) packages="$packages xvfb xauth librsvg2-bin ffmpeg" ;;
	bench) packages="$packages xvfb xauth python3-vtk9 python3-numpy" ;;
	*) echo "need.sh: unknown purpose $purpose" >&2 && exit 2 ;;
	esac
done

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
	case $(uname) in
	Darwin) echo "kontur needs the command line tools: xcode-select --install" ;;
	Linux) echo "kontur needs a C compiler and the development files of Mesa (GL, EGL) and X11.
  Fedora: dnf install gcc mesa-libGL-devel mesa-libEGL-devel mesa-dri-drivers libX11-devel libXcursor-devel \\
            libXrandr-devel libXinerama-devel libXi-devel libXxf86vm-devel
  Arch:   pacman -S base-devel mesa libx11 libxcursor libxrandr libxinerama libxi libxxf86vm" ;;
	*) echo "kontur needs a C compiler that Go can use, such as MinGW-w64, and a driver for OpenGL 3.3." ;;
	esac
	case " $* " in
	*" test "*) echo "The tests also use Xvfb, xdotool, rsvg-convert, pdftoppm, ogrinfo, admesh and assimp." ;;
	*" bench "*) echo "The benchmarks also use Xvfb, and Python with VTK and NumPy." ;;
	esac
	exit 0
fi

missing=
for package in $packages; do
	dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed || missing="$missing $package"
done
[ -n "$missing" ] || exit 0

as_root=
if [ "$(id -u)" != 0 ]; then
	if ! command -v sudo >/dev/null; then
		echo "Some system packages are missing. As root, run: apt-get install$missing" >&2
		exit 1
	fi
	as_root=sudo
fi
echo "Installing missing system packages:$missing"
# One broken source of packages need not stop an install from the others.
$as_root apt-get update -qq || true
# shellcheck disable=SC2086 # the list is meant to be split
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq -o DPkg::Lock::Timeout=300 --no-install-recommends $missing >/dev/null
