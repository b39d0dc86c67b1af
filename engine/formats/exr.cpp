#include "formats/exr.hpp"

#include "core/error.hpp"

#include <tinyexr.h>

#include <cstdlib>
#include <memory>

namespace fernlight {

std::string encode_exr(const Picture<float>& picture, bool alpha) {
    const std::string_view names = alpha ? "ABGR" : "BGR"; // The format orders channels by name.
    std::vector<std::vector<float>> planes(names.size(), std::vector<float>(picture.size.area()));
    std::vector<unsigned char*> plane_bytes;
    std::vector<EXRChannelInfo> channels(names.size());
    for (std::size_t plane = 0; plane < names.size(); ++plane) {
        for (std::size_t pixel = 0; pixel < picture.size.area(); ++pixel) {
            planes[plane][pixel] = picture.channels[4 * pixel + names.size() - 1 - plane];
        }
        plane_bytes.push_back(reinterpret_cast<unsigned char*>(planes[plane].data()));
        channels[plane].name[0] = names[plane];
    }
    std::vector<int> given_types(names.size(), TINYEXR_PIXELTYPE_FLOAT);
    std::vector<int> stored_types(names.size(), TINYEXR_PIXELTYPE_HALF);

    EXRHeader header;
    InitEXRHeader(&header);
    header.num_channels = static_cast<int>(names.size());
    header.channels = channels.data();
    header.pixel_types = given_types.data();
    header.requested_pixel_types = stored_types.data();
    header.compression_type = TINYEXR_COMPRESSIONTYPE_ZIP;

    EXRImage image;
    InitEXRImage(&image);
    image.num_channels = header.num_channels;
    image.images = plane_bytes.data();
    image.width = picture.size.width;
    image.height = picture.size.height;

    unsigned char* memory = nullptr;
    const char* problem = nullptr;
    const std::size_t size = SaveEXRImageToMemory(&image, &header, &memory, &problem);
    const std::unique_ptr<unsigned char, void (*)(void*)> memory_owner(memory, std::free);
    const std::unique_ptr<const char, void (*)(const char*)> problem_owner(problem, FreeEXRErrorMessage);
    if (size == 0) {
        fail("cannot encode the EXR: {}", problem != nullptr ? problem : "no cause was given");
    }
    return {reinterpret_cast<const char*>(memory), size};
}

} // namespace fernlight
