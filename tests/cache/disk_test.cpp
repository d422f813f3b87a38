// The store and the encoding, without a driver.
#include "cache/remember.hpp"
#include "shader/program.hpp"
#include "support/scratch.hpp"

#include <chrono>
#include <set>

namespace clipwise::test {
namespace {

namespace fs = std::filesystem;

constexpr std::uint64_t roomy = 1 << 20;

std::set<fs::path> files_in(const Scratch& folder) {
    return {fs::directory_iterator(folder.root()), {}};
}

std::uint64_t bytes_in(const Scratch& folder) {
    std::uint64_t total = 0;
    for (const fs::path& file : files_in(folder)) {
        total += fs::file_size(file);
    }
    return total;
}

int doublings = 0;

Result<std::vector<int>> doubled(int number) {
    ++doublings;
    return number < 0 ? fail(ErrorCode::invalid_argument, "negative") : Result<std::vector<int>>({number, number});
}

} // namespace

TEST_CASE("A program comes back as it was encoded, and no part of its bytes decodes") {
    shader::Program program;
    program.stages = {{ShaderStage::fragment, {1, 2, 3}}};
    program.bindings.emplace_back().name = "albedo";
    program.workgroup_size = {4, 5, 6};
    program.declared.blocks[3].members = {{.name = "light", .members = {{.name = "color", .offset = 16}}}};
    program.declared.specialization = {{"count", {7, 2.5f}}};
    program.zero_bases.instance = true;
    const std::string bytes = cache::encode(program);

    const std::optional<shader::Program> back = cache::decode<shader::Program>(bytes);
    REQUIRE(back);
    CHECK(back->stages.at(0).spirv == program.stages[0].spirv);
    CHECK(back->bindings.at(0).name == "albedo");
    CHECK(back->workgroup_size[2] == 6);
    CHECK(back->declared.blocks.at(3).members.at(0).members.at(0).offset == 16);
    CHECK(back->declared.specialization.at(0).value.id == 7);
    CHECK(back->zero_bases.instance);
    CHECK((cache::encode(*back) == bytes));
    for (std::size_t size = 0; size < bytes.size(); ++size) {
        REQUIRE_FALSE(cache::decode<shader::Program>(bytes.substr(0, size)));
    }
    CHECK_FALSE(cache::decode<shader::Program>(bytes + 'x'));
}

TEST_CASE("A function runs once for each set of arguments, and again after an error") {
    const Scratch folder;
    doublings = 0;
    for (int run = 0; run < 2; ++run) {
        cache::Disk disk(folder / unicode_name + "/new", roomy, "1");
        CHECK(cache::remember(&disk, "doubled", doubled, 3).value() == std::vector{3, 3});
        CHECK(cache::remember(&disk, "doubled", doubled, 4).value() == std::vector{4, 4});
        CHECK_FALSE(cache::remember(&disk, "doubled", doubled, -1));
    }
    CHECK(doublings == 4);
}

TEST_CASE("An entry of another version or key is not found, even under this one's name") {
    const Scratch folder;
    cache::Disk disk(folder / "", roomy, "1");
    disk.store("key", "value");
    const fs::path own = *files_in(folder).begin();

    const Scratch other;
    const bool by_version = GENERATE(true, false);
    CHECK_FALSE(cache::Disk(folder / "", roomy, "2").load("key"));
    cache::Disk(other / "", roomy, by_version ? "2" : "1").store(by_version ? "key" : "yek", "other");
    CHECK(disk.load("key") == "value");
    fs::remove(own);
    fs::copy_file(*files_in(other).begin(), own);
    CHECK_FALSE(disk.load("key"));
    CHECK(cache::build_version().size() == 64);
}

TEST_CASE("An entry that is cut short, longer or changed in any byte is not found, and can be replaced") {
    const Scratch folder;
    cache::Disk disk(folder / "", roomy, "1");
    disk.store("key", "a value of some words");
    const std::string name = platform::to_utf8(files_in(folder).begin()->filename());
    const std::string whole = read_text(folder / name);
    for (std::size_t at = 0; at < whole.size(); ++at) {
        std::string changed = whole;
        changed[at] = static_cast<char>(changed[at] ^ 1 << at % 8);
        for (const std::string& bytes : {whole.substr(0, at), changed, whole + std::string(at + 1, '\0')}) {
            folder.write(name, bytes);
            REQUIRE_FALSE(disk.load("key"));
        }
    }
    disk.store("key", "again");
    CHECK(disk.load("key") == "again");
    CHECK(files_in(folder).size() == 1);
}

TEST_CASE("A second writer adds at most an eighth of the limit") {
    const Scratch folder;
    constexpr std::uint64_t limit = 16'000;
    cache::Disk first(folder / "", limit, "1");
    cache::Disk second(folder / "", limit, "1");
    for (int index = 0; index < 100; ++index) {
        (index % 2 == 0 ? first : second).store(std::to_string(index), std::string(500, 'v'));
        REQUIRE(bytes_in(folder) <= limit + limit / 8);
    }
    CHECK(bytes_in(folder) > limit / 2);
}

TEST_CASE("The cache stays within its limit, keeps what is in use, and removes only its own files") {
    const Scratch folder;
    const std::vector<std::string> foreign{"notes.txt", "0123456789abcdef", "0123456789abcdef.clipwise-cache.bak",
                                           "mine.clipwise-cache", "0123456789abcdeg.clipwise-cache"};
    for (const std::string& name : foreign) {
        folder.write(name, std::string(10'000, 'x'));
    }
    constexpr std::uint64_t limit = 16'000;
    const std::string value(500, 'v');
    cache::Disk disk(folder / "", limit, "1");
    disk.store("favourite", value);
    for (int index = 0; index < 100; ++index) {
        // Two hours pass.
        for (const fs::path& file : files_in(folder)) {
            fs::last_write_time(file, fs::last_write_time(file) - std::chrono::hours(2));
        }
        REQUIRE(disk.load("favourite"));
        disk.store(std::to_string(index), value);
        REQUIRE(bytes_in(folder) <= limit + foreign.size() * 10'000);
    }
    CHECK_FALSE(disk.load("0"));
    CHECK(disk.load("80") == value);
    for (const std::string& name : foreign) {
        CHECK(read_text(folder / name).size() == 10'000);
    }
    disk.store("too large", std::string(limit / 8, 'v'));
    CHECK_FALSE(disk.load("too large"));
}

TEST_CASE("A file in place of the folder, and a folder in place of an entry, stay as they are") {
    const Scratch folder;
    cache::Disk disk(folder / "", 1000, "1");
    disk.store("key", "value");
    const fs::path entry = *files_in(folder).begin();
    fs::remove(entry);
    const std::string inner = platform::to_utf8(entry.filename()) + "/0123456789abcdef.clipwise-cache";
    folder.write(inner, std::string(2000, 'x'));
    for (int time = 0; time < 10; ++time) {
        disk.store("key", "value");
    }
    CHECK_FALSE(disk.load("key"));
    CHECK(files_in(folder).size() == 1);

    cache::Disk blocked(folder / inner, roomy, "1");
    blocked.store("key", "value");
    CHECK_FALSE(blocked.load("key"));
    CHECK(read_text(folder / inner).size() == 2000);
}

} // namespace clipwise::test
