// Writes a picture of each example.
#include "examples.hpp"

#include <demo/obj.hpp>

#include <charconv>
#include <cstdio>
#include <string_view>

namespace {

int parse_size(std::string_view text) {
    int size = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), size);
    if (error != std::errc() || end != text.data() + text.size() || size < 1 || size > 4096) {
        throw std::runtime_error("the size must be a whole number from 1 to 4096");
    }
    return size;
}

} // namespace

int main(int argc, char** argv) {
    if (argc < 2 || argc > 4 || std::string_view(argv[1]).starts_with("--")) {
        std::fputs("usage: halfspace_solids MESH.obj [FOLDER [SIZE]]\n"
                   "Writes cutaway.png, decal.png, fracture.png and bsp.png, 800 pixels square by default.\n",
                   stderr);
        return 2;
    }
    try {
        const std::filesystem::path folder = argc > 2 ? argv[2] : ".";
        const int size = argc > 3 ? parse_size(argv[3]) : 800;
        const demo::ObjFile file = demo::load_obj(argv[1]);
        if (file.other_elements > 0) {
            std::printf("left out %zu elements that are not faces\n", file.other_elements);
        }
        const demo::Model model = demo::with_normals(file.mesh);
        example::make_folder(folder);
        solids::cutaway(model, size).save(folder / "cutaway.png");
        solids::decal(model, size).save(folder / "decal.png");
        solids::fracture(model, size).save(folder / "fracture.png");
        solids::bsp(size).save(folder / "bsp.png");
    } catch (const std::exception& error) {
        std::fprintf(stderr, "halfspace_solids: %s\n", error.what());
        return 1;
    }
    return 0;
}
