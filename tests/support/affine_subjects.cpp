#include "subject_of.hpp"

support::Subjects support::affine_subjects() {
    return subjects_of<glm::vec2, Textured<2, double>, Textured<3, float>, glm::dvec3>();
}
