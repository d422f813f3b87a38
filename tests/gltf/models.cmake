# Finds CLIPWISE_TEST_MODELS, a folder of glTF files. They are the host's, also when Wine runs the tests.
set(test_models "assimp's glTF2 models (on Debian, assimp-testmodels)")
find_path(CLIPWISE_TEST_MODELS BoxTextured-glTF-Binary/BoxTextured.glb PATHS /usr/local /usr
          PATH_SUFFIXES share/assimp/models/glTF2 NO_CMAKE_FIND_ROOT_PATH DOC "${test_models}")
