appId: org.trefoil.Trefoil
icon: assets/icon.png
files:
  - out/**
  - '!node_modules/node-pty/{deps,src,third_party,scripts}/**'
  - '!node_modules/node-pty/prebuilds/**/*.pdb'
# Julia reads these, and cannot look inside an archive.
extraResources:
  - from: bridge/src
    to: bridge/src
  - from: assets
    to: assets
asarUnpack:
  - node_modules/node-pty/**
  - node_modules/@vscode/ripgrep-*/**
# node-pty's own binaries use Node-API, so they load in Electron.
npmRebuild: false
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  onlyLoadAppFromAsar: true
  enableEmbeddedAsarIntegrityValidation: true
  # Changing a fuse breaks the signature that Apple silicon insists on.
  resetAdHocDarwinSignature: true
fileAssociations:
  - ext: jl
    name: Julia source
    description: Julia source
    role: Editor
linux:
  # scripts/package-linux.mjs makes the .tar.gz and the .deb from this.
  target: dir
  executableName: trefoil
  category: Development
  extraFiles:
    - from: assets/linux/trefoil
      to: bin/trefoil
mac:
  target: [dmg, zip]
  category: public.app-category.developer-tools
  extraResources:
    - from: assets/macos/trefoil
      to: bin/trefoil
win:
  target: [nsis, zip]
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
