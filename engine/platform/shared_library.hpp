#pragma once

#include <filesystem>
#include <string>

namespace fernlight {

/// A library that is loaded at run time, so that the program also starts where it is not installed.
class SharedLibrary {
public:
    /// `file` is a path, or a bare file name that the system searches for in its usual folders. Throws an
    /// `Error` with the system's reason if the library cannot be loaded.
    explicit SharedLibrary(const std::filesystem::path& file);
    ~SharedLibrary();
    SharedLibrary(const SharedLibrary&) = delete;
    SharedLibrary& operator=(const SharedLibrary&) = delete;

    /// The exported function `name`, as in `function<double(double)>("cos")`. The pointer is valid while this
    /// object exists. Throws an `Error` if there is no such function.
    template <typename Signature>
    Signature* function(const char* name) const {
        return reinterpret_cast<Signature*>(address_of(name));
    }

private:
    void* address_of(const char* name) const;

    std::string file_;
    void* handle_;
};

} // namespace fernlight
