#!/bin/sh
here=$(dirname "$(readlink -f "$0")")

# This is how fontconfig finds the fonts in share/fonts.
export XDG_DATA_DIRS="${XDG_DATA_DIRS:-/usr/local/share:/usr/share}:$here/share"

# The system's Qt plugins do not fit the Qt in here, which reaches a Wayland desktop through XWayland.
unset QT_PLUGIN_PATH QT_QPA_PLATFORM_PLUGIN_PATH WAYLAND_DISPLAY
case "$QT_QPA_PLATFORM" in wayland*) unset QT_QPA_PLATFORM ;; esac

module=frpdesk_ui
if [ "$1" = --from-desktop ]; then
    module=frpdesk_windowed
    shift
fi
exec "$here/runtime/python" -m "$module" "$@"
