# Builds the zoo's native parts into target/native. zoo/run calls it.
out := target/native
header := ../dump-format/src/main/cpp
fakes := ../dump-format/src/test/cpp
flags := -std=c++17 -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror -I$(header)
shaders := $(patsubst src/main/shaders/%,$(out)/shaders/%.spv,$(wildcard src/main/shaders/*))

vulkan: $(out)/game $(out)/bare-game $(out)/layer/libtest_layer.so $(shaders)
dred: $(out)/replay.exe

$(out)/game: $(wildcard src/main/cpp/game/*) $(header)/dredge_capture.h
	mkdir -p $(@D)
	$(CXX) $(flags) -o $@ src/main/cpp/game/game.cpp -lvulkan -pthread

$(out)/bare-game: $(wildcard src/main/cpp/game/*)
	mkdir -p $(@D)
	$(CXX) $(flags) -DWITHOUT_HEADER -o $@ src/main/cpp/game/game.cpp -lvulkan -pthread

# Its thread outlives the instance, so the library must stay loaded.
$(out)/layer/libtest_layer.so: $(wildcard src/main/cpp/layer/*)
	mkdir -p $(@D)
	cp src/main/cpp/layer/test_layer.json $(@D)
	$(CXX) $(flags) -shared -fPIC -fvisibility=hidden -Wl,-z,nodelete -o $@ src/main/cpp/layer/test_layer.cpp -pthread

# Compiled in its own folder, a shader is known to the validation layer by its bare name.
$(out)/shaders/%.spv: src/main/shaders/%
	mkdir -p $(@D)
	cp $< $(@D)
	cd $(@D) && glslangValidator --quiet -g --target-env vulkan1.2 -o $(@F) $*

$(out)/replay.exe: $(wildcard src/main/cpp/dred/* $(fakes)/*.h) $(header)/dredge_capture.h
	mkdir -p $(@D)
	x86_64-w64-mingw32-g++-posix $(flags) -I$(fakes) -idirafter /usr/include -static -o $@ src/main/cpp/dred/replay.cpp

.PHONY: vulkan dred
