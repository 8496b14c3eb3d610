name: Build

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
        java: [17, 25]
        include:
          - os: ubuntu-latest
            launcher: ./dredge
            packaged: packaging/target/image/dredge/bin/dredge
          - os: windows-latest
            launcher: ./dredge.cmd
            packaged: packaging/target/image-windows/Dredge/dredge-cli.exe
          - os: macos-latest
            launcher: ./dredge
            packaged: packaging/target/image/Dredge.app/Contents/MacOS/Dredge
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: ${{ matrix.java }}
          cache: maven
      - name: Get Vulkan's headers, for the recorder
        uses: actions/checkout@v4
        with:
          repository: KhronosGroup/Vulkan-Headers
          ref: v1.4.341
          path: target/vulkan
      - name: Get MinGW, for the portable zip's recorder
        if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y g++-mingw-w64-x86-64
      - name: Test and package
        env:
          VULKAN_SDK: ${{ github.workspace }}/target/vulkan
        run: mvn -B -ntp -Ppackage verify
      - name: Run the package
        run: ${{ matrix.packaged }} analyze sample-dumps/use-after-free.dred
      - name: Run the checkout's launcher
        run: ${{ matrix.launcher }} triage sample-dumps/inbox
      - uses: actions/upload-artifact@v4
        if: matrix.java == 25
        with:
          name: dredge-${{ matrix.os }}
          if-no-files-found: error
          path: |
            packaging/target/*.deb
            packaging/target/*.dmg
            packaging/target/*.msi
            packaging/target/*.tar.gz
            packaging/target/*.zip
