"""Microtremor recordings, a private reader a format behind ``read_recordings``; stored spectra; saved models."""

from .delimited import TextSettings
from .model import read_model, write_model
from .reading import read_recordings
from .stored import decode_spectrum, encode_spectrum

__all__ = ["TextSettings", "decode_spectrum", "encode_spectrum", "read_model", "read_recordings", "write_model"]
