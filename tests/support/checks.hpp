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

/// Returns the message of the exception that `work` throws. The test fails if it throws nothing.
std::string error_of(const std::function<void()>& work);

/// Checks `property` with many seeded generators. `property` fails by an assertion, or by throwing.
void for_many_seeds(const std::function<void(Random&)>& property);

/// Polls `condition` for up to 90 seconds, and returns whether it became true. Not for measuring speed.
bool eventually(const std::function<bool()>& condition);

Path source_folder();

/// Returns the files in one folder of the corpus, sorted; none if there is no corpus.
std::vector<Path> corpus_files(std::string_view folder);
inline constexpr const char* no_corpus = "the corpus of public files is absent: see FERNLIGHT_CORPUS";

/// Returns the sorted names in a folder, including hidden files.
std::vector<std::string> names_in(const Path& folder);

/// Writes a file, and returns its name.
std::string put(const Path& path, std::string_view bytes);

} // namespace fernlight::test
