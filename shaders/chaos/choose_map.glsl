// Chooses the next map of a system by its probability.
//
// With CHAIN = n, the system has at most n maps. They stay in registers and are picked by selects, so lanes
// neither diverge nor read memory. With CHAIN = 0, they are looked up in an alias table.

layout(binding = 0) uniform Maps { Map maps[map_capacity]; };

#if CHAIN

Map chain[CHAIN];

void load_maps(WalkConstants walk) {
    [[unroll]] for (int i = 0; i < CHAIN; ++i) { chain[i] = maps[i]; }
}

Map choose_map(float unit) {
    Map map = chain[0];
    [[unroll]] for (int i = 1; i < CHAIN; ++i) {
        bool reached = unit >= chain[i].threshold;
        map.row_x = mix(map.row_x, chain[i].row_x, bvec4(reached));
        map.row_y = mix(map.row_y, chain[i].row_y, bvec4(reached));
        map.row_z = mix(map.row_z, chain[i].row_z, bvec4(reached));
        map.color_memory = mix(map.color_memory, chain[i].color_memory, reached);
        map.color_added = mix(map.color_added, chain[i].color_added, reached);
    }
    return map;
}

#else

int table_size;

void load_maps(WalkConstants walk) { table_size = int(walk.map_count); }

Map choose_map(float unit) {
    float place = unit * float(table_size);
    int slot = min(int(place), table_size - 1);
    return maps[mix(maps[slot].alias, slot, place - float(slot) < maps[slot].threshold)];
}

#endif
