#pragma once

#include "core/error.hpp"
#include "core/random.hpp"
#include "platform/files.hpp"

#include <gmock/gmock.h>

#include <functional>

namespace fernlight::test {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

/// The message of what `work` throws; the test fails if it throws nothing.
std::string error_of(const std::function<void()>& work);

/// Checks `property` with many seeded generators. It fails by a GoogleTest assertion, or by throwing.
void for_many_seeds(const std::function<void(Random&)>& property);

/// Whether `condition` comes true within a generous time. It never measures speed.
bool eventually(const std::function<bool()>& condition);

Path source_folder();

/// The files of one folder of the corpus, sorted; none if there is no corpus.
std::vector<Path> corpus_files(std::string_view folder);
inline constexpr const char* no_corpus = "the corpus of public files is absent: see FERNLIGHT_CORPUS";

/// The names in a folder, sorted, hidden ones too.
std::vector<std::string> names_in(const Path& folder);

/// Writes a file, and returns its name.
std::string put(const Path& path, std::string_view bytes);

} // namespace fernlight::test
