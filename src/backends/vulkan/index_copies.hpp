// Works round lavapipe, whose indexed indirect draws ignore the offset of the index buffer. The indices that such
// draws need are copied to the start of a buffer of their own before the pass.
#pragma once

#include "backends/merge.hpp"
#include "backends/vulkan/transfer.hpp"

#include <map>

namespace clipwise::backend::vulkan {

class IndexCopies {
public:
    /// Finds the draws that need a copy. On other drivers there are none.
    IndexCopies(Driver& driver, const CommandStream& stream, DrawMerger& merger);

    /// Records the copies for a pass that is about to begin. `data` holds the stream's transient data.
    [[nodiscard]] Result<void> prepare(const command::BeginRenderPass& pass, const StreamSpace& data);
    /// The copy to bind in place of these indices in the current pass, or null.
    [[nodiscard]] VkBuffer find(const command::SetIndices& indices) const;

private:
    using Source = std::pair<backend::Buffer*, std::uint64_t>;

    Driver& driver_;
    std::multimap<const command::BeginRenderPass*, Source> needed_;
    std::map<Source, std::unique_ptr<Buffer>> copies_;
};

} // namespace clipwise::backend::vulkan
