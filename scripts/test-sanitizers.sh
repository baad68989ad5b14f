#!/usr/bin/env bash
# Runs the tests that reach the kernels under AddressSanitizer and UBSan, where the first report ends
# the process. Needs Linux and GCC. Any arguments choose the test files, as they do for vitest.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD
folder=$root/node_modules/.cache/pipefit-sanitized

# GCC's "undefined" leaves out casts of a double that does not fit. The library's assertions catch a
# read past a span that stays inside its buffer.
sanitize='-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all'
export CXXFLAGS="-O1 -g1 -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS $sanitize" LDFLAGS=$sanitize

[[ -d node_modules ]] || node scripts/prepare.js

echo 'Compiling the native engine with sanitizers…' >&2
mkdir -p "$folder"
ln -sf "$root"/engine/native/{*.cc,*.h,kernels} "$folder"
cp engine/native/binding.gyp "$folder"
node_prefix=$(node -p "path.join(process.execPath, '../..')")
npx node-gyp configure build --directory="$folder" --nodedir="$node_prefix" --jobs=max \
  --loglevel=error >/dev/null

export PIPEFIT_ADDON_FILE=$folder/build/Release/pipefit.node
# Node frees little when it exits, so a leak check would report Node.
export ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1 UBSAN_OPTIONS=print_stacktrace=1
# Node is not built with the sanitizer, whose runtime must load before any other library.
runtime=$("${CXX:-g++}" -print-file-name=libasan.so)

(($#)) || set -- engine/ tests/conformance/conformance tests/fuzz/models services/domain/graphs \
  services/domain/datasets/{parquet,reading/csv,frame-io,profile}
LD_PRELOAD=$runtime exec npx vitest run --project engine --project service \
  --exclude 'engine/sql/**' --testTimeout 600000 --hookTimeout 600000 "$@"
