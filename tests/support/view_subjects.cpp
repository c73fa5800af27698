#include "subject_of.hpp"

support::Subjects support::view_subjects() {
    return subjects_of<glm::vec4, Textured<4, float>, Complete<float>, Complete<double>>();
}
