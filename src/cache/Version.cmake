# cmake -DINPUTS=<file of paths> -DTOOLCHAIN=<text> -DOUTPUT=<source file> -P Version.cmake
cmake_minimum_required(VERSION 3.25)

file(READ "${INPUTS}" paths)
set(digests "${TOOLCHAIN}")
foreach(path IN LISTS paths)
    file(SHA256 "${path}" digest)
    string(APPEND digests " ${digest}")
endforeach()
string(SHA256 version "${digests}")
file(WRITE "${OUTPUT}" "#include \"cache/disk.hpp\"

std::string_view clipwise::cache::build_version() {
    return \"${version}\";
}
")
