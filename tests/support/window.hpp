// A plain window, with the window system's macros kept out of the tests.
#pragma once

#include <clipwise/native_window.hpp>
#include <clipwise/types.hpp>

#include <chrono>
#include <thread>
#include <vector>

namespace clipwise::test {

/// Whether `condition` comes true, allowing for drivers' threads, the screen and other programs to catch up.
template <class Condition>
bool comes_true(const Condition& condition) {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(20);
    while (!condition()) {
        if (std::chrono::steady_clock::now() > deadline) {
            return false;
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    return true;
}

class TestWindow {
public:
    /// Throws if there is no display.
    explicit TestWindow(Size size, int left = 0);
    TestWindow(const TestWindow&) = delete;
    TestWindow& operator=(const TestWindow&) = delete;
    ~TestWindow();

    [[nodiscard]] NativeDisplay display() const;
    [[nodiscard]] NativeWindow handle() const { return {window_}; }
    void resize(Size size);
    /// Destroys the window, and keeps the display.
    void close();
    /// Whether the screen comes to show these opaque RGBA pixels there.
    [[nodiscard]] bool shows(Bytes expected) const;

private:
    std::uintptr_t window_ = 0;
    Size size_;
};

} // namespace clipwise::test
