// The occlusion queries of one list.
#pragma once

#include "backends/opengl/driver.hpp"

#include <vector>

namespace clipwise::backend::opengl {

class GlQueryPool final : public QueryPool {
public:
    GlQueryPool(Driver& driver, std::uint32_t count);

    void begin(std::uint32_t index, bool exact) const;
    void end(bool exact) const;

    [[nodiscard]] bool ready() override;
    [[nodiscard]] Result<void> read(std::span<std::uint64_t> counts) override;

private:
    void wait();

    Driver& driver_;
    std::vector<Name> names_;
    std::size_t available_ = 0; // So many, from the first, are known to have their results.
};

[[nodiscard]] inline GlQueryPool& native(QueryPool& pool) {
    return static_cast<GlQueryPool&>(pool);
}

} // namespace clipwise::backend::opengl
