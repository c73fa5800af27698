// The four examples. Each prints a line about what it made, and throws std::runtime_error if it cannot.
// A model fits the cube from -1 to 1.
#pragma once

#include "canvas.hpp"

#include <halfspace/solid/piece.hpp>

#include <stdexcept>

namespace solids {

[[nodiscard]] Canvas cutaway(const demo::Model& model, int size);
[[nodiscard]] Canvas decal(const demo::Model& model, int size);
[[nodiscard]] Canvas fracture(const demo::Model& model, int size);
[[nodiscard]] Canvas bsp(int size);

/// Draws a piece's surface with one paint and its caps with another.
void draw_piece(Canvas& canvas, hs::Piece<Vertex> piece, glm::vec3 shift, const Paint& surface,
                const Paint& caps);

template <class T>
T checked(hs::Result<T> result) {
    if (!result) {
        throw std::runtime_error(hs::describe(result.error()));
    }
    return *std::move(result);
}

} // namespace solids
