// What render and compute passes share, but for bindings.
#include "device/recorder.hpp"

namespace clipwise {

void Pass::set_constants(Bytes data) {
    using namespace detail;
    record_in_pass(*this, "set_constants", [&](Recorder& list) -> Result<void> {
        if (data.empty() || data.size() > max_constants_size) {
            return refuse(data.empty() ? ErrorCode::invalid_argument : ErrorCode::limit_exceeded, "the constants have ",
                          data.size(), " bytes, and must have from 1 to max_constants_size, ", max_constants_size);
        }
        if (data.size() != std::exchange(list.pass.constants_size, data.size())) {
            list.pass.bindings_checked = false;
        }
        const std::uint32_t padded = backend::round_up(static_cast<std::uint32_t>(data.size()), 16U);
        list.commands.add(backend::command::SetConstants{backend::Op::set_constants, padded});
        list.commands.add_padded(data.pointer(), data.size(), padded);
        return {};
    });
}

void Pass::push_group(std::string_view name) {
    detail::record_in_pass(*this, "push_group", [&](detail::Recorder& list) { return list.push_group(name); });
}

void Pass::pop_group() {
    detail::record_in_pass(*this, "pop_group",
                           [](detail::Recorder& list) { return list.pop_group(list.pass.first_own_group); });
}

void Pass::end() {
    if (detail::Recorder* const recorder = std::exchange(open_, nullptr)) {
        recorder->attempt("end", [](detail::Recorder& list) { return list.end_pass(); });
        recorder->pass.kind = detail::PassKind::none;
    }
}

Pass::Pass(detail::Recorder* recorder, bool open) : recorder_(recorder), open_(open ? recorder : nullptr) {
    if (recorder_ != nullptr) {
        recorder_->add_user();
    }
}

Pass::~Pass() {
    end();
    if (recorder_ != nullptr) {
        recorder_->remove_user();
    }
}

} // namespace clipwise
