// The other tests rely on the layer to find a missing barrier, so this one takes the barriers away.
#include "fixture.hpp"

#include "sum.comp.hpp"

namespace clipwise::test {

TEST_CASE("Validation reports a missing barrier after a shader", "[validation]") {
    if (!can_validate(Backend::vulkan)) {
        WARN("Left out: there is no validation layer here.");
        return;
    }
    const bool drops_barriers = GENERATE(false, true);
    const Shimmed shim;
    std::string messages;
    Device device = must(Device::create({.backend = Backend::vulkan,
                                         .validation = true,
                                         .on_message = [&](std::string_view message) { messages += message; }}));
    const Buffer total = must(device.create_buffer({.usage = BufferUsage::storage, .size = 4}));
    const Buffer copy = must(device.create_buffer({.size = 4}));
    const auto sum = must(device.create_compute_pipeline({.shader = shaders::sum_comp}));
    must(device.wait());

    shim->drops_barriers = drops_barriers;
    CommandList commands = device.record();
    ComputePass pass = commands.compute_pass();
    pass.set_pipeline(sum);
    pass.bind(0, total);
    for (std::uint32_t slot = 1; slot <= 4; ++slot) {
        pass.bind_data(slot, slot);
    }
    pass.dispatch({});
    pass.end();
    commands.copy(total, copy);
    must(device.submit(std::move(commands)));

    CAPTURE(drops_barriers, messages);
    CHECK(messages.empty() == !drops_barriers);
    CHECK((messages.find("SYNC-HAZARD-READ-AFTER-WRITE") != std::string::npos) == drops_barriers);
    CHECK((messages.find("SHADER_STORAGE_WRITE") != std::string::npos) == drops_barriers);
}

} // namespace clipwise::test
