# The programs that stand in for the images. Their versions follow the images' tags.
name: pipefit-programs
channels: [conda-forge]
dependencies:
  - docker-compose >=2.24
  - nodejs 24.*
  - postgresql 18.*
  - redis-server 8.*
  - seaweedfs 4.18
