// Disks that take no more.
#include "cache/disk.hpp"
#include "support/scratch.hpp"

#include <csignal>

#include <sys/resource.h>
#include <unistd.h>

namespace clipwise::test {

namespace fs = std::filesystem;

TEST_CASE("On a full disk an entry stays as it was, and nothing is left behind") {
    const Scratch folder;
    cache::Disk disk(folder / "", 1 << 20, "1");
    disk.store("key", "old");

    // Writing then fails part of the way, as it does when the disk fills.
    rlimit usual{};
    REQUIRE(getrlimit(RLIMIT_FSIZE, &usual) == 0);
    const rlimit small{100, usual.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &small);
    disk.store("key", std::string(200, 'n'));
    disk.store("other", std::string(50'000, 'n'));
    setrlimit(RLIMIT_FSIZE, &usual);
    std::signal(SIGXFSZ, handler);

    CHECK(disk.load("key") == "old");
    CHECK_FALSE(disk.load("other"));
    CHECK(std::distance(fs::directory_iterator(folder.root()), {}) == 1);
}

TEST_CASE("A read-only folder is still read") {
    const Scratch folder;
    cache::Disk(folder / "", 1 << 20, "1").store("key", "old");
    fs::permissions(fs::directory_iterator(folder.root())->path(), fs::perms{0444});
    fs::permissions(folder.root(), fs::perms{0555});

    // Permissions do not bind root.
    constexpr uid_t nobody = 65534;
    const uid_t user = geteuid();
    REQUIRE(seteuid(user == 0 ? nobody : user) == 0);
    cache::Disk disk(folder / "", 1 << 20, "1");
    disk.store("key", "new");
    disk.store("other", "new");
    CHECK(disk.load("key") == "old");
    CHECK_FALSE(disk.load("other"));
    REQUIRE(seteuid(user) == 0);
    fs::permissions(folder.root(), fs::perms::owner_all);
}

} // namespace clipwise::test
