#include "options.hpp"

#include <charconv>
#include <stdexcept>

namespace demo {
namespace {

std::string supported_isas() {
    std::string names;
    for (const halfspace::Isa isa : halfspace::all_isas) {
        if (halfspace::is_supported(isa)) {
            names += names.empty() ? "" : ", ";
            names += halfspace::describe(isa);
        }
    }
    return names;
}

halfspace::Isa parse_isa(const std::string& name) {
    for (const halfspace::Isa isa : halfspace::all_isas) {
        if (name == halfspace::describe(isa) && halfspace::is_supported(isa)) {
            return isa;
        }
    }
    throw std::invalid_argument("--isa " + name + ": this machine runs " + supported_isas());
}

glm::ivec2 parse_size(const std::string& text) {
    const auto side = [&](const std::string& digits) {
        int value = 0;
        const char* end = digits.data() + digits.size();
        if (std::from_chars(digits.data(), end, value).ptr != end || value < 16 || value > 2560) {
            throw std::invalid_argument("--size " + text + ": expected WIDTHxHEIGHT, each from 16 to 2560");
        }
        return value;
    };
    const std::size_t x = text.find('x');
    return {side(text.substr(0, x)), side(x == std::string::npos ? "" : text.substr(x + 1))};
}

} // namespace

std::string usage() {
    return "usage: halfspace_demo [options] [mesh.obj]\n"
           "\n"
           "Clips and draws a built-in scene, with the mesh in it if one is given. Writes demo_frame.png,\n"
           "the camera's picture, and demo_outside.png, the frustum and the triangles seen from outside.\n"
           "\n"
           "  --out FOLDER  where the pictures go (default: the current folder; build/ under ./dev demo)\n"
           "  --size WxH    their size in pixels (default: 1280x720)\n"
           "  --isa NAME    force an instruction set: " +
           supported_isas() +
           " (default: the widest)\n"
           "  --help        print this text\n";
}

Options parse_options(const std::vector<std::string>& arguments) {
    Options options;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        const std::string& argument = arguments[i];
        const std::string name = argument.substr(0, argument.find('='));
        // Either "--name=value" or "--name value".
        const auto value = [&] {
            std::string text;
            if (name != argument) {
                text = argument.substr(name.size() + 1);
            } else if (i + 1 < arguments.size()) {
                text = arguments[++i];
            }
            if (text.empty()) {
                throw std::invalid_argument(name + " needs a value");
            }
            return text;
        };
        if (argument == "--help" || argument == "-h") {
            options.help = true;
        } else if (name == "--out") {
            options.out = value();
        } else if (name == "--size") {
            options.size = parse_size(value());
        } else if (name == "--isa") {
            options.isa = parse_isa(value());
        } else if (argument.starts_with('-')) {
            throw std::invalid_argument("unknown option " + argument);
        } else if (options.mesh) {
            throw std::invalid_argument("more than one mesh: " + options.mesh->string() + " and " + argument);
        } else {
            options.mesh = argument;
        }
    }
    return options;
}

} // namespace demo
