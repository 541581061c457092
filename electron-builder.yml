appId: org.mobwatch.station
productName: mobwatch
directories:
  buildResources: assets
  output: release
icon: assets/icon.png

# Plain files, so that the radio processes and the threads start exactly as they do under Node. Those processes
# are forked, so the runAsNode fuse must stay on.
asar: false
# The native modules are Node-API prebuilds, which Electron loads as they are.
npmRebuild: false
files:
  - dist/**
  - assets/**
  - docs/**
  - LICENSE
  # Electron is the runtime here.
  - "!node_modules/{node,node-bin-*,node-linux-*,node-darwin-*,node-win-*,electron}/**"
  - "!node_modules/better-sqlite3/{deps,src}/**"

linux:
  target: [AppImage, deb]
  category: Utility
  synopsis: Base unit for man-overboard beacons
  maintainer: The mobwatch authors
deb:
  fpm:
    - assets/60-mobwatch.rules=/usr/lib/udev/rules.d/60-mobwatch.rules

win:
  target: nsis

mac:
  target: dmg
  category: public.app-category.utilities
