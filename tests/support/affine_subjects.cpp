#include "subject_of.hpp"

support::Subjects support::affine_subjects() {
    return subjects_of<Textured<2, double>, Textured<3, float>>();
}
