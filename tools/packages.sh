# shellcheck shell=bash disable=SC2034
# The Debian packages that the scripts here need, and a function to install them. The scripts source this file.

program_packages=(
    build-essential cmake ninja-build pkg-config
    libvulkan-dev mesa-vulkan-drivers libshaderc-dev glslang-dev spirv-tools libspirv-cross-c-shared-dev
    libglfw3-dev libimgui-dev libstb-dev fonts-inter
    libglm-dev libeigen3-dev libnanoflann-dev libfmt-dev libspdlog-dev libcli11-dev
    libtomlplusplus-dev nlohmann-json3-dev libpugixml-dev libpng-dev zlib1g-dev libturbojpeg0-dev
    libtinyexr-dev ffmpeg libx11-dev libdbus-1-dev
    libjack-jackd2-dev librtmidi-dev librtaudio-dev liblo-dev libaubio-dev libfftw3-dev ableton-link-dev
)
test_packages=(
    libgtest-dev libgmock-dev librapidcheck-dev vulkan-validationlayers
    xvfb openbox xdotool libxss-dev x11-xserver-utils x11-xkb-utils dbus-daemon dbus-bin
    flam3-utils contextfree librsvg2-bin
    jackd2 liblo-tools iproute2 pulseaudio
    parallel locales groff-base desktop-file-utils zsh fish
)
# After Debian 12, GLFW can use Wayland, and jack_wait and the other small clients have left jackd2.
if ! grep -qsx VERSION_CODENAME=bookworm /etc/os-release; then
    program_packages+=(libwayland-dev libdecor-0-plugin-1-cairo)
    test_packages+=(weston jack-example-tools)
fi
lint_packages=(clang-format-19 clang-tidy-19 shellcheck)
sanitizer_packages=(clang-19 libclang-rt-19-dev llvm-19)
deb_packages=(dpkg-dev file)
root_packages=(debootstrap debian-archive-keyring git)

install_missing() {
    if ! command -v apt-get >/dev/null; then
        echo "This is not a Debian system, so install your system's equivalents of: $*" >&2
        return
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        if [[ $(dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2>/dev/null) != installed* ]]; then
            missing+=("$package")
        fi
    done
    if ((${#missing[@]} == 0)); then
        return
    fi
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "There is no sudo. Run this as root, then try again: apt-get install ${missing[*]}" >&2
            return 1
        fi
        as_root=(sudo)
    fi
    echo "Installing ${missing[*]}" >&2
    # If one apt source is unreachable, the other sources may still have the packages.
    "${as_root[@]}" apt-get update -qq >&2 </dev/null || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --yes --no-install-recommends -o DPkg::Lock::Timeout=300 "${missing[@]}" >&2 </dev/null
}
