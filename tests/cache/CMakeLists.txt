clipwise_add_test(cache-disk SOURCES disk_test.cpp LIBRARIES clipwise_cache LABELS sanitize)
