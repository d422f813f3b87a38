// Shared libraries that are loaded at run time, so that a machine without them can still start.
#pragma once

#include <span>
#include <string>

namespace clipwise::platform {

/// A library stays loaded for good: drivers leave threads and thread-local destructors behind.
class Library {
public:
    using Function = void (*)();

    [[nodiscard]] static Library load(const char* file);
    /// The first of these that loads, or else the failure of the first.
    [[nodiscard]] static Library load_any(std::span<const char* const> files) {
        Library first = load(files.front());
        for (const char* file : files.subspan(first ? files.size() : 1)) {
            if (Library other = load(file)) {
                return other;
            }
        }
        return first;
    }
    /// The library, if the process already has it.
    [[nodiscard]] static Library if_loaded(const char* file);

    explicit operator bool() const { return handle_ != nullptr; }
    /// Why load() failed, with the file's name.
    [[nodiscard]] const std::string& failure() const { return failure_; }

    /// Null if the library or the function is missing.
    [[nodiscard]] Function symbol(const char* name) const;
    template <class Pointer>
    bool find(Pointer& function, const char* name) const {
        function = reinterpret_cast<Pointer>(symbol(name));
        return function != nullptr;
    }

private:
    void* handle_ = nullptr;
    std::string failure_;
};

} // namespace clipwise::platform
