"""The mutations drawn again, on an ARG that stays fixed."""
