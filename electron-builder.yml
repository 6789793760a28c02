appId: org.trefoil.Trefoil
icon: assets/icon.png
files:
  - out/**
  - '!node_modules/node-pty/{deps,src,third_party,scripts}/**'
# Julia reads these, and cannot look inside an archive.
extraResources:
  - from: bridge
    to: bridge
  - from: assets
    to: assets
asarUnpack:
  - node_modules/node-pty/**
  - node_modules/@vscode/ripgrep-*/**
# node-pty uses Node-API, so the copy that npm built loads in Electron.
npmRebuild: false
linux:
  executableName: trefoil
  category: Development
mac:
  category: public.app-category.developer-tools
