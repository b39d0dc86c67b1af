#include "scene/address.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "scene/keys.hpp"
#include "scene/modulation/keys.hpp"

namespace fernlight {

Address Address::find(const Scene& scene, std::string_view path) {
    const std::vector<std::string_view> parts = split(path, '.');
    Address address;
    Tables tables = keys::scene_tables();
    if (const bool in_layer = parts[0] == "layer"; in_layer || parts[0] == "modulator") {
        const std::size_t count = in_layer ? scene.layers.size() : scene.modulators.size();
        const long long number = parts.size() > 2 ? parse_integer(parts[1]).value_or(0) : 0;
        if (number < 1 || number > static_cast<long long>(count)) {
            fail("a {0}'s key is written {0}.N.key, and this scene has {1} of them", parts[0], count);
        }
        address = {in_layer ? Owner::layer : Owner::modulator, static_cast<std::size_t>(number - 1)};
        tables = in_layer ? scene.layers[address.index].kind->tables : Tables{&keys::modulator};
        path.remove_prefix(parts[0].size() + parts[1].size() + 2);
    }
    const std::optional<KeyPath> key = KeyPath::find(tables, path);
    address.key = key ? *key : KeyPath{&find_parameter(tables, path), {}};
    if (address.key.parameter->type == Type::file) {
        fail("'{}' names a file, which only a scene or --set may do", path);
    }
    return address;
}

} // namespace fernlight
