#include "platform/child.hpp"

#include <cerrno>
#include <csignal>
#include <system_error>

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

// NOLINTNEXTLINE(readability-redundant-declaration): macOS declares it in no header.
extern "C" char** environ;

namespace clipwise::platform {
namespace {

std::vector<std::string> environment_with(const std::vector<std::string>& settings) {
    std::vector<std::string> environment;
    for (char** entry = environ; *entry != nullptr; ++entry) {
        environment.emplace_back(*entry);
    }
    for (const std::string& setting : settings) {
        const std::string start = setting.substr(0, setting.find('=') + 1);
        std::erase_if(environment, [&](const std::string& entry) { return entry.starts_with(start); });
        if (setting != start) {
            environment.push_back(setting);
        }
    }
    return environment;
}

std::vector<char*> pointers_to(std::vector<std::string>& words) {
    std::vector<char*> pointers(words.size() + 1, nullptr);
    for (std::size_t i = 0; i < words.size(); ++i) {
        pointers[i] = words[i].data();
    }
    return pointers;
}

} // namespace

Child::Child(const ChildDesc& desc) {
    std::vector<std::string> arguments = desc.arguments;
    std::vector<std::string> environment = environment_with(desc.settings);
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    const auto redirect = [&](int stream, const std::filesystem::path& path) {
        if (!path.empty()) {
            posix_spawn_file_actions_addopen(&files, stream, path.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0600);
        }
    };
    redirect(STDOUT_FILENO, desc.output);
    redirect(STDERR_FILENO, desc.errors);
    pid_t id = 0;
    const int error = posix_spawnp(&id, arguments.at(0).c_str(), &files, nullptr, pointers_to(arguments).data(),
                                   pointers_to(environment).data());
    posix_spawn_file_actions_destroy(&files);
    if (error != 0) {
        throw std::system_error(error, std::generic_category(), "cannot start " + arguments[0]);
    }
    process_ = id;
}

Child::~Child() {
    if (!status_) {
        kill(static_cast<pid_t>(process_), SIGKILL);
        wait();
    }
}

int Child::wait() {
    while (!status_) {
        if (int status = 0; waitpid(static_cast<pid_t>(process_), &status, 0) > 0) {
            status_ = WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
        } else if (errno != EINTR) {
            status_ = -1;
        }
    }
    return *status_;
}

} // namespace clipwise::platform
