#pragma once

#include <clipwise/detail/export.hpp>

#include <utility>

namespace clipwise::detail {

class Resource;
struct Access;

CLIPWISE_API void drop(Resource* resource) noexcept;

/// The move-only ownership that all resources share.
class Owner {
public:
    Owner(const Owner&) = delete;
    Owner& operator=(const Owner&) = delete;

    /// False when default-constructed or moved from.
    explicit operator bool() const { return resource_ != nullptr; }

protected:
    Owner() = default;
    Owner(Owner&& other) noexcept : resource_(std::exchange(other.resource_, nullptr)) {}
    Owner& operator=(Owner&& other) noexcept {
        if (this != &other) {
            drop(std::exchange(resource_, std::exchange(other.resource_, nullptr)));
        }
        return *this;
    }
    ~Owner() { drop(resource_); }

private:
    friend Access;
    Resource* resource_ = nullptr;
};

} // namespace clipwise::detail
