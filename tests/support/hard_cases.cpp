#include "hard_cases.hpp"

#include "catch.hpp"

#include <nlohmann/json.hpp>

#include <fstream>

namespace support {
namespace {

void flatten(const nlohmann::json& value, const std::string& key, HardCase& row) {
    if (value.is_object()) {
        for (const auto& member : value.items()) {
            flatten(member.value(), key.empty() ? member.key() : key + "/" + member.key(), row);
        }
    } else if (value.is_array()) {
        for (const nlohmann::json& element : value) {
            flatten(element, key, row);
        }
    } else if (value.is_string()) {
        row.words[key] = value.get<std::string>();
    } else if (value.is_boolean()) {
        row.numbers[key].push_back(value.get<bool>() ? 1 : 0);
    } else if (value.is_number()) {
        row.numbers[key].push_back(value.get<double>());
    }
}

} // namespace

std::vector<HardCase> hard_cases(const std::string& op) {
    constexpr std::string_view folder = HALFSPACE_TEST_DATA;
    if (folder.empty()) {
        WARN("skipped: HALFSPACE_TEST_DATA names no folder");
        return {};
    }
    std::ifstream file(std::string(folder) + "/hard-cases.json");
    REQUIRE(file.is_open());
    std::vector<HardCase> rows;
    for (const nlohmann::json& row : nlohmann::json::parse(file)) {
        if (row.at("op") == op) {
            rows.push_back({row.at("id"), row.at("kind"), {}, {}});
            flatten(row, "", rows.back());
        }
    }
    REQUIRE_FALSE(rows.empty());
    return rows;
}

} // namespace support
