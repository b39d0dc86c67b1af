#include "support/program.hpp"

#include "formats/json.hpp"
#include "support/checks.hpp"

namespace fernlight::test {

Arguments fernlight_command(const Arguments& arguments) {
    Arguments command{PROGRAM};
    command.insert(command.end(), arguments.begin(), arguments.end());
    return command;
}

ProcessResult run_fernlight(const Arguments& arguments, const std::vector<std::string>& variables) {
    ProcessResult result = Process(fernlight_command(arguments), variables).wait();
    EXPECT_THAT(result.errors, Not(HasSubstr("Vulkan validation")));
    return result;
}

std::string output_of(const Arguments& arguments) {
    const ProcessResult result = run_fernlight(arguments);
    EXPECT_EQ(result.status, 0) << result.errors;
    return result.output;
}

Value json_of(const Arguments& arguments) { return tree_from_json(output_of(arguments)); }

std::vector<std::string> losing_layer_variables(const Path& folder) {
    put(folder / "layer.json",
        fmt::format(
            R"({{"file_format_version": "1.1.0", "layer": {{"name": "VK_LAYER_FERNLIGHT_losing", "type": "GLOBAL",
        "library_path": "{}/tests/liblosing_layer.so", "api_version": "1.3.0", "implementation_version": "1", "description": "", "functions":
        {{"vkGetInstanceProcAddr": "losing_instance_function", "vkGetDeviceProcAddr": "losing_device_function"}}}}}})",
            Path(PROGRAM).parent_path().string()));
    return {"VK_ADD_LAYER_PATH=" + folder.string(), "VK_INSTANCE_LAYERS=VK_LAYER_FERNLIGHT_losing"};
}

std::string tool_output(const Arguments& command, const std::vector<std::string>& variables) {
    const ProcessResult result = Process(command, variables).wait();
    EXPECT_EQ(result.status, 0) << command.front() << ": " << result.errors;
    return result.output;
}

} // namespace fernlight::test
